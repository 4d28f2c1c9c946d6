"""The shader programs, in a GLSL that fits OpenGL 2.1, core profiles and OpenGL ES."""

from typing import Literal, NamedTuple

from rotation_lab.figure import lighting
from rotation_lab.figure.primitives import HIDDEN_OPACITY, WIDEST_HIDDEN


class ShaderSource(NamedTuple):
    attributes: tuple[str, ...]
    vertex: str
    fragment: str


# Lit on whichever side of a face is seen.
_LIGHTING = f"""
        vec3 n = normalize(facing);
        n = gl_FrontFacing ? n : -n;
        float key = max(dot(n, vec3{lighting.KEY}), 0.0);
        float gloss = max(dot(n, vec3{lighting.HALFWAY}), 0.0);
        {"gloss *= gloss; " * lighting.GLOSS_SQUARINGS}
        float diffuse = {lighting.AMBIENT} + {lighting.FROM_KEY} * key + {lighting.FROM_EYE} * abs(n.z);
        pixel = vec4(min(surface * diffuse + {lighting.GLOSS} * gloss, 1.0), 1.0) * paint.a;
"""
_SOLID_VERTEX = """
    uniform mat4 clip_from_space;
    uniform mat3 eye_from_space;
    // Three rows of its turn, each with its offset; then its tint, and its wash.
    uniform vec4 solid[5];
    attribute vec3 position;
    attribute vec3 normal;
    attribute vec3 colour;
    varying vec3 facing;
    varying vec4 paint;
    vec3 placed(vec4 own) {
        return vec3(dot(solid[0], own), dot(solid[1], own), dot(solid[2], own));
    }
    void place_vertex() {
        facing = eye_from_space * placed(vec4(normal, 0.0));
        gl_Position = clip_from_space * vec4(placed(vec4(position, 1.0)), 1.0);
    }
"""

SOLID = ShaderSource(
    ("position", "normal", "colour"),
    f"""{_SOLID_VERTEX}
    void main() {{
        place_vertex();
        vec4 tint = solid[3], wash = solid[4];
        paint = vec4(mix(colour * tint.rgb, wash.rgb, wash.a), tint.a);
    }}
    """,
    f"""
    varying vec3 facing;
    varying vec4 paint;
    void main() {{
        vec3 surface = paint.rgb;
        {_LIGHTING}
    }}
    """,
)

# A program of its own, so that other solids pay nothing for textures.
TEXTURED = ShaderSource(
    (*SOLID.attributes, "uv"),
    f"""{_SOLID_VERTEX}
    attribute vec2 uv;
    varying vec2 place;
    varying vec4 wash;
    void main() {{
        place_vertex();
        paint = vec4(colour, 1.0) * solid[3];
        wash = solid[4];
        place = uv;
    }}
    """,
    f"""
    uniform sampler2D picture;
    varying vec4 wash;
    varying vec3 facing;
    varying vec4 paint;
    varying vec2 place;
    void main() {{
        vec3 surface = mix(paint.rgb * texture2D(picture, place).rgb, wash.rgb, wash.a);
        {_LIGHTING}
    }}
    """,
)

# Lines are quads widened on the screen, since core profiles ignore line width. They fade over
# their last pixel, so they are smooth even while multisampling is off.
FLAT = ShaderSource(
    ("position", "tangent", "side_and_reach", "colour"),
    """
    uniform mat4 clip_from_space;
    uniform vec3 half_viewport_and_point;
    uniform float is_hidden;
    attribute vec3 position;
    attribute vec3 tangent;
    attribute vec2 side_and_reach;
    attribute vec4 colour;
    varying vec2 across;
    varying vec4 paint;
    void main() {
        vec4 here = clip_from_space * vec4(position, 1.0);
        vec4 ahead = clip_from_space * vec4(tangent, 0.0);
        vec2 along = (ahead.xy * here.w - here.xy * ahead.w) * half_viewport_and_point.xy;
        along = normalize(along + vec2(1e-7, 0.0));
        float reach = side_and_reach.y * half_viewport_and_point.z + 0.5;
        across = vec2(side_and_reach.x * reach, reach);
        here.xy += vec2(-along.y, along.x) * across.x / half_viewport_and_point.xy * here.w;
        paint = vec4(colour.rgb, colour.a * mix(1.0, HIDDEN_OPACITY, is_hidden));
        // Behind a solid, whatever is too wide is moved out of sight.
        gl_Position = is_hidden * side_and_reach.y > WIDEST_REACH ? vec4(2.0, 2.0, 2.0, 1.0) : here;
    }
    """.replace("HIDDEN_OPACITY", str(HIDDEN_OPACITY)).replace("WIDEST_REACH", str(WIDEST_HIDDEN / 2)),
    """
    varying vec2 across;
    varying vec4 paint;
    void main() {
        pixel = vec4(paint.rgb, 1.0) * paint.a * clamp(across.y - abs(across.x), 0.0, 1.0);
    }
    """,
)

# Parts of a texture, each stretched over a rectangle of the viewport.
PICTURE = ShaderSource(
    ("corner", "uv"),
    """
    attribute vec2 corner;
    attribute vec2 uv;
    varying vec2 place;
    void main() {
        place = uv;
        gl_Position = vec4(corner, 0.0, 1.0);
    }
    """,
    """
    uniform sampler2D picture;
    varying vec2 place;
    void main() {
        pixel = texture2D(picture, place);
    }
    """,
)

Dialect = Literal["desktop", "core", "es"]
# What goes before a vertex shader, and before a fragment shader.
PRELUDES: dict[Dialect, tuple[str, str]] = {
    "desktop": ("#version 120\n", "#version 120\n#define pixel gl_FragColor\n"),
    "core": (
        "#version 150\n#define attribute in\n#define varying out\n",
        "#version 150\n#define varying in\n#define texture2D texture\nout vec4 pixel;\n",
    ),
    "es": ("precision highp float;\n", "precision highp float;\n#define pixel gl_FragColor\n"),
}
