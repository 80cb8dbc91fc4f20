export const HELP = `Barrier and American options on a time-dependent Ornstein-Uhlenbeck process.

Usage:
  thetascope [--port N]                      serve the page on this machine, and print its address
  thetascope price FILE-OR-LINK [options]    price a scenario, and print the surface as JSON
  thetascope risk FILE-OR-LINK [options]     value a position with its Greeks, and print it as JSON
  thetascope solve FILE-OR-LINK --for UNKNOWN --price P [options]
                                             find every value of an input that gives a price, as JSON
  thetascope check FILE-OR-LINK PRICES --tolerance X [options]
                                             compare a table of another pricer's prices with ours, as JSON
  thetascope curve FILE --quotes KIND [options]
                                             turn a table of quotes or an option chain into a curve, as JSON
  thetascope smile FILE --scenario FILE-OR-LINK [options]
                                             fit a smile to option quotes, and print the scenario and the fit as JSON

A FILE of - is standard input. A LINK may be given as it came by mail or chat.

Options for price:
  --greeks              add delta, gamma, vega, rho and theta
  --greek NAMES         add any of those, or vanna, volga or yieldRho; with commas between, or repeated
  --csv                 print one CSV row a cell
  --ticket              price only the option in the page's ticket, which may lie off the grid
  --lines               read a scenario a line, and answer each at once on one line: its surface, or why it is refused

Options for risk, where a LIST has commas between its entries, or is FROM:TO:COUNT:
  --spots LIST          add a profile at these spots (default: today's)
  --times LIST          add a profile at these times (default: today); in years, as tenors or as dates
  --tenors LIST         add vega and rho by tenor
  --greek NAMES         add vanna, volga or yieldRho
  --method NAME         value the legs by this method, and not by the scenario's
  --strike K, --maturity T
                        the option to take if there is no position (default: the page's ticket, or the only one)
  --csv                 print one CSV table, with a row for each leg, the net, each tenor and each point

Options for solve:
  --for UNKNOWN         volatility, strike, upper or lower (needed)
  --price P             the price to meet (needed)
  --strike K            needed if the scenario has several
  --maturity T          the same; in years, as a tenor such as 6M, or as a date such as 2027-06-18

Options for check, whose PRICES has columns for strike, maturity and price, or is a matrix:
  --tolerance X         the largest gap that passes: an amount, or a share of our price such as 0.1% (needed)
  --inputs-by-row       take the spot, volatility, rate and yield from the rows that give them
  --greeks              check the table's Greeks too
  --greek-unit G=UNIT   what a Greek is per: unit, 1% or bp; for theta, year, day or business-day; may be repeated
  --csv                 print one CSV row a price, the worst first
  --column NAME         the column of prices, if there are several
  --first-column WHAT   strike or maturity, if the table does not show which
  --tenor-unit UNIT     years, months, weeks, days, business-days, hours or minutes, for bare maturities
  --role ROLE=HEADING   which column is which; may be repeated, and ROLE= says that none is. The roles are strike,
                        maturity, price, id, type, product, exercise, knock, monitoring, barrier, upper, lower, rebate,
                        payout, description, unit, spot, volatility, rate, yield, carry, and each Greek
  --sheet, --unit, --date-order and --decimal-mark are as for curve
A row may give its own product, such as "American put", "Down-and-out" or "UOC", with its barriers and rebate.
Its exit status is 0 for a pass, 1 for a gap, 2 for bad input or a row left unchecked, and 70 for an internal error.

Options for curve:
  --quotes KIND         zero, forward, par, discount, normal-vol, lognormal-vol or forward-points (needed)
  --scenario FILE       the spot and rates, for volatilities and forward points; a link will do
  --compounding KIND    continuous (default), annual, semiannual (default for par), quarterly, monthly or simple
  --day-count COUNT     how rates accrue: act/365 (default), act/360 or 30/360
  --date DATE           the date to take (default: the latest), or to count maturities and expiries from
  --omit LABEL          leave out the quote with this label or tenor; may be repeated

Options for smile, whose FILE is an option chain, volatilities by strike or moneyness, or an FX table by delta:
  --scenario FILE       the spot, rate and dividends; a link will do (needed)
  --exercise KIND       european (default) or american, for quoted prices
  --delta KIND          spot, forward, spot-adjusted or forward-adjusted, for a table by delta
  --butterfly KIND      smile or market: which strangle that table quotes
  --date DATE           as for curve (default: the file's, or else the scenario's today)
  --omit LABEL          leave out an expiry, or one quote as "EXPIRY @ STRIKE"; may be repeated

Where the file leaves one of these in doubt, curve and smile ask for it:
  --role ROLE=HEADING   which column is which, by heading or number; may be repeated. The roles are strike, moneyness,
                        maturity, date, type, underlying, forward, points, atm, rr25, bf25, rr10, bf10, and
                        volatility, bid, ask and price, each also with call- or put- before it
  --unit UNIT           percent, decimal or bp
  --column NAME         the curve, or an option chain's underlying
  --sheet NAME          the sheet of a workbook
  --tenor-unit UNIT     years, months, weeks, days, business-days or hundredths, for bare numbers and the digits of codes
  --tenor LABEL=TENOR   the tenor that a label stands for, such as 1Q=3M; may be repeated
  --date-order ORDER    day-first or month-first
  --decimal-mark MARK   . or ,

Examples:
  thetascope risk book.json --spots 80:120:41 --times 0,3M,6M --tenors 1M,3M,1Y --csv
  thetascope solve put.json --for volatility --price 6.1 --strike 100 --maturity 6M
  thetascope check put.json prices.csv --tolerance 1e-4 --csv
  thetascope curve swaps.csv --quotes par --compounding annual --day-count act/360
  thetascope curve chain.csv --quotes lognormal-vol --scenario index.json --date 2025-03-03
  thetascope smile chain.csv --scenario stock.json --exercise american

  -h, --help            show this text
  -v, --version         show the version

Notes go to standard error. A refusal is one line there, with exit status 2.
Output that cannot be written whole gives exit status 74.`;
