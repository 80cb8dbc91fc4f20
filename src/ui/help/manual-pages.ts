/** The manual: each file of docs/, with what it is for. The build makes a page of each, and Help lists them. */
export const MANUAL = {
  page: ['The page', 'controls, plots, links, exports and embedding'],
  position: ['A position', 'value and risk against spot and time'],
  import: ['Importing curves', 'rates, yields and volatilities from your files'],
  smile: ['Smiles', 'fitting a local volatility to option quotes'],
  desk: ['Dates and solving', 'calendar dates, implied volatilities and barriers'],
  check: ['Checking another pricer', 'tables of trades, tolerances and Greeks'],
  scripts: ['Scripts and notebooks', 'the command in a job, and from Python'],
  reference: ['Reference', 'the scenario format, the library and the limits'],
  mathematics: ['Mathematics', 'the methods, and the corrections to the paper'],
  accuracy: ['Accuracy', 'how right the numbers are, and how that is known'],
  performance: ['Performance', 'how quick they are'],
  architecture: ['Architecture', 'how the code is laid out'],
};
