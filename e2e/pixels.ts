/**
 * Runs in the page. Finds the point of the canvas that lies deepest within a patch of this colour, in any light, and
 * that no overlay covers.
 */
export function findColour(canvas: HTMLCanvasElement, { colour, tolerance }: { colour: string; tolerance: number }) {
  const { x: left, y: top, width, height } = canvas.getBoundingClientRect();
  const copy = new OffscreenCanvas(width, height).getContext("2d");
  copy?.drawImage(canvas, 0, 0, width, height);
  const image = copy?.getImageData(0, 0, width, height);
  if (!image) return undefined;

  const wanted = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const total = wanted[0] + wanted[1] + wanted[2];
  // The side of the largest square of the colour that ends at each pixel.
  const squares = new Uint16Array(image.width * image.height);
  let best: { x: number; y: number; side: number } | undefined;
  for (let i = image.width + 1; i < squares.length; i++) {
    const pixel = image.data.subarray(i * 4, i * 4 + 4);
    const sum = pixel[0] + pixel[1] + pixel[2];
    if (pixel[3] < 255 || wanted.some((part, channel) => !(Math.abs(pixel[channel] / sum - part / total) < tolerance)))
      continue;
    const side = 1 + Math.min(squares[i - 1], squares[i - image.width], squares[i - image.width - 1]);
    squares[i] = side;
    if (side <= (best?.side ?? 1)) continue;
    const [x, y] = [left + (i % image.width) + 1 - side / 2, top + Math.floor(i / image.width) + 1 - side / 2];
    if (document.elementFromPoint(x, y) === canvas) best = { x, y, side };
  }
  return best;
}
