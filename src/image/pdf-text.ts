import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';

type TextContent = Awaited<ReturnType<PDFPageProxy['getTextContent']>>;
export type TextItem = Extract<TextContent['items'][number], { str: string }>;

/** A page's runs of text. pdf.js's own `getTextContent` iterates over a stream, which WebKit cannot do. */
export async function readTextItems(page: PDFPageProxy): Promise<TextItem[]> {
  const reader = (page.streamTextContent() as ReadableStream<TextContent>).getReader();
  const items: TextItem[] = [];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
    items.push(...chunk.value.items.filter((item) => 'str' in item));
  return items;
}
