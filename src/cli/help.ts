export const HELP = `Barrier and American options on a time-dependent Ornstein-Uhlenbeck process.

Usage:
  thetascope [--port N]                      serve the page on this machine, and print its address
  thetascope price FILE-OR-LINK [options]    price a scenario, and print the surface as JSON
  thetascope curve FILE --quotes KIND [options]
                                             turn a table of quotes into a curve, as JSON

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
  --sheet NAME          the sheet of a workbook
  --date-order ORDER    day-first or month-first
  --tenor-unit UNIT     years, months, weeks or days, for tenors that are bare numbers
  --decimal-mark MARK   . or ,

  -h, --help            show this text
  -v, --version         show the version

Notes go to standard error. A refusal is one line there, with exit status 2.`;
