/** A user's text as one cell of a CSV file. A leading apostrophe keeps a spreadsheet from running it as a formula. */
export const asCsvText = (text: string): string =>
  `"${text
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/^(?=\s*[=+@-])/, "'")
    .replaceAll('"', '""')}"`;
