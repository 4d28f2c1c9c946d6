"""Shader programs and buffers in whatever OpenGL context is current, be it Qt's or not."""

import ctypes
from collections.abc import Sequence

import numpy as np

from rotation_core.arrays import Array
from rotation_lab.render import gl
from rotation_lab.render.shaders import PRELUDES, Dialect, ShaderSource

_REFUSED = "The graphics driver refused a shader: "
_FLOATS = {1: gl.glUniform1f, 3: gl.glUniform3f}
_MATRICES = {3: gl.glUniformMatrix3fv, 4: gl.glUniformMatrix4fv}


def unbind() -> None:
    """Leave the context as Qt's painter expects to find it."""
    gl.glBindVertexArray(0)
    gl.glBindBuffer(gl.GL_ARRAY_BUFFER, 0)
    gl.glUseProgram(0)


class Vertices:
    """Rows of floats, in which a program's attributes have these `sizes`; and the faces that join them."""

    def __init__(self, sizes: Sequence[int], rows: bytes = b"", faces: bytes = b"") -> None:
        self._array, self._stride = gl.new_name(gl.glGenVertexArrays), 4 * sum(sizes)
        self._rows, self._faces = gl.new_name(gl.glGenBuffers), gl.new_name(gl.glGenBuffers)
        self.bind()
        for kind, buffer, data in (
            (gl.GL_ARRAY_BUFFER, self._rows, rows),
            (gl.GL_ELEMENT_ARRAY_BUFFER, self._faces, faces),
        ):
            gl.glBindBuffer(kind, buffer)
            gl.glBufferData(kind, len(data), data, gl.GL_STATIC_DRAW)
        for location, size in enumerate(sizes):
            start = ctypes.c_void_p(4 * sum(sizes[:location]))
            gl.glEnableVertexAttribArray(location)
            gl.glVertexAttribPointer(location, size, gl.GL_FLOAT, False, self._stride, start)

    def bind(self) -> None:
        gl.glBindVertexArray(self._array)

    def refill(self, rows: bytes) -> int:
        """Bind it with new rows, and count them."""
        self.bind()
        gl.glBindBuffer(gl.GL_ARRAY_BUFFER, self._rows)
        gl.glBufferData(gl.GL_ARRAY_BUFFER, len(rows), rows, gl.GL_STREAM_DRAW)
        return len(rows) // self._stride

    def delete(self) -> None:
        gl.delete_name(gl.glDeleteVertexArrays, self._array)
        for buffer in (self._rows, self._faces):
            gl.delete_name(gl.glDeleteBuffers, buffer)


class Program:
    """Its attributes are numbered in the order given. `use` it before setting a uniform."""

    def __init__(self, source: ShaderSource, dialect: Dialect) -> None:
        self._id, self._uniforms = gl.glCreateProgram(), dict[str, int]()
        # A uniform keeps its value from frame to frame, and most do not change.
        self._values: dict[str, object] = {}
        kinds = (gl.GL_VERTEX_SHADER, gl.GL_FRAGMENT_SHADER)
        for kind, prelude, code in zip(kinds, PRELUDES[dialect], source[1:], strict=True):
            shader = gl.glCreateShader(kind)
            text = ctypes.create_string_buffer((prelude + code).encode())
            gl.glShaderSource(
                shader, 1, ctypes.pointer(ctypes.cast(text, ctypes.POINTER(ctypes.c_char))), None
            )
            gl.glCompileShader(shader)
            if not gl.integer(gl.glGetShaderiv, shader, gl.GL_COMPILE_STATUS):
                raise RuntimeError(_REFUSED + gl.info_log(gl.glGetShaderInfoLog, shader))
            gl.glAttachShader(self._id, shader)
        for location, name in enumerate(source.attributes):
            gl.glBindAttribLocation(self._id, location, name.encode())
        gl.glLinkProgram(self._id)
        if not gl.integer(gl.glGetProgramiv, self._id, gl.GL_LINK_STATUS):
            raise RuntimeError(_REFUSED + gl.info_log(gl.glGetProgramInfoLog, self._id))

    def use(self) -> None:
        gl.glUseProgram(self._id)

    def _place_of(self, name: str) -> int:
        if name not in self._uniforms:
            self._uniforms[name] = gl.glGetUniformLocation(self._id, name.encode())
        return self._uniforms[name]

    def set(self, name: str, *numbers: float) -> None:
        if self._values.get(name) != numbers:
            self._values[name] = numbers
            _FLOATS[len(numbers)](self._place_of(name), *numbers)

    def set_vectors(self, name: str, floats: bytes) -> None:
        """An array of vec4."""
        gl.glUniform4fv(self._place_of(name), len(floats) // 16, floats)

    def set_matrix(self, name: str, matrix: Array) -> None:
        """It is known by its identity, so it must not be changed afterwards."""
        if self._values.get(name) is not matrix:
            self._values[name] = matrix
            # OpenGL ES 2 cannot transpose, so it gets the columns.
            _MATRICES[len(matrix)](self._place_of(name), 1, False, matrix.T.astype(np.float32).tobytes())
