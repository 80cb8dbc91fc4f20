/** A user's text as one cell of a CSV file. A leading apostrophe keeps a spreadsheet from running it as a formula. */
export const asCsvText = (text: string): string =>
  `"${text
    .replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, ' ')
    .replace(/^(?=\s*[=+@-])/, "'")
    .replaceAll('"', '""')}"`;
