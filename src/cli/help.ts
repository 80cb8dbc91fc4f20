export const HELP = `Barrier and American options on a time-dependent Ornstein-Uhlenbeck process.

Usage:
  thetascope [--port N]                      serve the page on this machine, and print its address
  thetascope price FILE-OR-LINK [options]    price a scenario, and print the surface as JSON
  thetascope curve FILE --quotes KIND [options]
                                             turn a table of quotes or an option chain into a curve, as JSON

A FILE of - is standard input.

Options for price:
  --greeks              add delta, gamma, vega, rho and theta
  --csv                 print one CSV row a cell

Options for curve:
  --quotes KIND         zero, forward, par, discount, normal-vol or lognormal-vol
  --scenario FILE       the spot and rates for volatility quotes
  --unit UNIT           percent, decimal or bp
  --date DATE           the date to take (default: the latest), or to count maturity dates from
  --column NAME         the curve to take, where the file has several
  --compounding KIND    continuous (default), annual, semiannual (default for par), quarterly, monthly or simple
  --day-count COUNT     act/365 (default), act/360 or 30/360: how quoted rates accrue
  --sheet NAME          the sheet of a workbook
  --date-order ORDER    day-first or month-first
  --tenor-unit UNIT     years, months, weeks, days or hundredths, for bare numbers and the digits of codes
  --tenor LABEL=TENOR   the tenor that a label stands for, such as 1Q=3M; may be repeated
  --omit LABEL          leave out the quote with this label or tenor; may be repeated
  --decimal-mark MARK   . or ,

  -h, --help            show this text
  -v, --version         show the version

Notes go to standard error. A refusal is one line there, with exit status 2.`;
