import { useDocument } from '../state/document';

/** The user's title goes into the name as letters and digits only. */
export function download(content: Blob, what: string, extension: string): void {
  const words =
    `${useDocument.getState().title.slice(0, 60) || 'thetascope'} ${what}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: `${words.join('-')}.${extension}`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
