import type { DepthMap } from './map.js';

// The Portable FloatMap: a text header, then 32-bit floats from the bottom row up.

export function encodePfm({ width, height, values }: DepthMap): Uint8Array {
  const header = new TextEncoder().encode(`Pf\n${width} ${height}\n-1.0\n`);
  const bytes = new Uint8Array(header.length + 4 * width * height);
  const view = new DataView(bytes.buffer, header.length);
  bytes.set(header);
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      view.setFloat32(4 * ((height - 1 - row) * width + column), values[row * width + column], true);
  return bytes;
}

/** Nothing where it is cut short or no such file. Of three channels it takes the first. */
export function decodePfm(bytes: Uint8Array): DepthMap | undefined {
  const header = /^P([fF])\s+(\d+)\s+(\d+)\s+(\S+)\r?\s/.exec(String.fromCharCode(...bytes.subarray(0, 100)));
  if (!header) return undefined;
  const [width, height, step] = [Number(header[2]), Number(header[3]), header[1] === 'F' ? 12 : 4];
  if (!(width * height) || bytes.length < header[0].length + step * width * height) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset + header[0].length);
  const [values, little] = [new Float32Array(width * height), Number(header[4]) < 0];
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      values[row * width + column] = view.getFloat32(step * ((height - 1 - row) * width + column), little);
  return { width, height, values };
}
