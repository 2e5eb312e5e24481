import { VERTEX_SIZE } from './mesh.js';
import type { Texture } from './textures.js';

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec4 clip;
layout(location = 1) in vec2 corner;
out vec2 texel;
void main() { gl_Position = clip; texel = corner; }`;

/** What is at least this light counts as bare paper, which in a scan is not quite white. */
const PAPER = 0.9;

// The bias keeps thin lines crisp between two mipmaps.
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D tile;
uniform float opacity;
uniform bool clearsPaper;
in vec2 texel;
out vec4 color;
void main() {
  vec4 ink = texture(tile, texel, -0.4);
  float paper = clearsPaper ? min(ink.a, min(ink.r, min(ink.g, ink.b)) / ${PAPER}) : 0.0;
  color = opacity * max(ink - paper, 0.0);
}`;

/** Draws textured triangles that are in clip space already. */
export class Painter {
  private readonly program: WebGLProgram;
  private readonly buffer: WebGLBuffer;
  private readonly layout: WebGLVertexArrayObject;
  private readonly opacity: WebGLUniformLocation | null;
  private readonly clearsPaper: WebGLUniformLocation | null;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, VERTEX_SHADER],
      [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
    ] as const) {
      const shader = gl.createShader(type)!;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
      gl.deleteShader(shader);
    }
    gl.linkProgram(this.program);
    this.opacity = gl.getUniformLocation(this.program, 'opacity');
    this.clearsPaper = gl.getUniformLocation(this.program, 'clearsPaper');
    this.buffer = gl.createBuffer();
    this.layout = gl.createVertexArray();
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.enableVertexAttribArray(0);
    gl.enableVertexAttribArray(1);
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 4 * VERTEX_SIZE, 0);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, 4 * VERTEX_SIZE, 16);
  }

  start(opacity: number, clearsPaper = false): void {
    const { gl } = this;
    gl.useProgram(this.program);
    gl.uniform1f(this.opacity, opacity);
    gl.uniform1i(this.clearsPaper, Number(clearsPaper));
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.activeTexture(gl.TEXTURE0);
    gl.bindSampler(0, null);
    gl.disable(gl.DEPTH_TEST);
    gl.disable(gl.CULL_FACE);
  }

  draw(vertices: readonly number[], { handle, request }: Texture): void {
    const { gl } = this;
    const data = Float32Array.from(vertices);
    for (let i = 4; i < data.length; i += VERTEX_SIZE) {
      data[i] = (vertices[i] - request.x) / request.width;
      data[i + 1] = (vertices[i + 1] - request.y) / request.height;
    }
    gl.bindTexture(gl.TEXTURE_2D, handle);
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW);
    gl.drawArrays(gl.TRIANGLES, 0, data.length / VERTEX_SIZE);
  }

  close(): void {
    this.gl.deleteProgram(this.program);
    this.gl.deleteBuffer(this.buffer);
    this.gl.deleteVertexArray(this.layout);
  }
}
