import type { Pixel } from '../../calibration/types.js';
import type { Picture, TileRequest } from '../../image/picture.js';
import type { Tile } from './pyramid.js';

export interface Texture {
  handle: WebGLTexture;
  request: TileRequest;
}

/** A cached tile takes about 5 MB. Those in view are kept even beyond this number. */
const MAX_CACHED = 16;
/** More requests at once would delay the tiles of the next view when the user moves on. */
const MAX_REQUESTS = 2;

/** The tiles of one picture on the GPU, loaded as they are asked for. */
export class Textures {
  /** Least recently used first. */
  private readonly ready = new Map<string, Texture>();
  private readonly arrived = new Map<string, { bitmap: ImageBitmap; request: TileRequest }>();
  private readonly loading = new Set<string>();
  private readonly failed = new Set<string>();
  private readonly inView = new Set<string>();
  private closed = false;
  /** Whether every tile that was asked for since `startFrame` was loaded. */
  complete = false;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    readonly picture: Picture,
    readonly clip: readonly Pixel[] | undefined,
    private readonly onArrival: (error?: unknown) => void,
  ) {}

  startFrame(): void {
    for (const [key, { bitmap, request }] of this.arrived) {
      this.ready.set(key, { handle: this.upload(bitmap), request });
      this.inView.add(key);
      bitmap.close();
    }
    this.arrived.clear();
    for (const [key, { handle }] of this.ready) {
      if (this.ready.size <= MAX_CACHED) break;
      if (this.inView.has(key)) continue;
      this.gl.deleteTexture(handle);
      this.ready.delete(key);
    }
    this.inView.clear();
    this.complete = true;
  }

  /** A tile's texture, or while that loads the nearest coarser one. */
  get(tile: Tile): Texture | undefined {
    const { key } = tile;
    if (!this.ready.has(key) && !this.failed.has(key)) {
      this.complete = false;
      if (!this.loading.has(key) && !this.arrived.has(key) && this.loading.size < MAX_REQUESTS)
        void this.load(tile);
    }
    for (let at: Tile | undefined = tile; at; at = at.parent) {
      const texture = this.ready.get(at.key);
      if (!texture) continue;
      this.ready.delete(at.key);
      this.ready.set(at.key, texture);
      this.inView.add(at.key);
      return texture;
    }
    return undefined;
  }

  close(): void {
    this.closed = true;
    for (const { handle } of this.ready.values()) this.gl.deleteTexture(handle);
    for (const { bitmap } of this.arrived.values()) bitmap.close();
  }

  private async load({ key, request }: Tile): Promise<void> {
    this.loading.add(key);
    let failure: unknown;
    try {
      const bitmap = await this.picture.tile({ ...request, clip: this.clip });
      if (this.closed) bitmap.close();
      else this.arrived.set(key, { bitmap, request });
    } catch (error) {
      this.failed.add(key);
      failure = error;
    }
    this.loading.delete(key);
    if (!this.closed) this.onArrival(failure);
  }

  private upload(bitmap: ImageBitmap): WebGLTexture {
    const { gl } = this;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    // MapLibre promises nothing of the state, and another custom layer may have left these set.
    gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
    for (const name of [gl.UNPACK_SKIP_PIXELS, gl.UNPACK_SKIP_ROWS]) gl.pixelStorei(name, 0);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    const anisotropy = gl.getExtension('EXT_texture_filter_anisotropic');
    if (anisotropy) gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, 8);
    return texture;
  }
}
