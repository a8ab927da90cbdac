import type { SvgDocument } from './svg';

export async function rasterized(
  { source, width, height }: SvgDocument,
  scale: number,
): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
  await image.decode().catch((cause: unknown) => {
    throw new Error('This page does not allow the picture to be drawn. Save it as SVG.', { cause });
  });
  const canvas = document.createElement('canvas');
  Object.assign(canvas, { width: scale * width, height: scale * height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!png) throw new Error('The picture is too large for this browser to save as PNG.');
  return png;
}
