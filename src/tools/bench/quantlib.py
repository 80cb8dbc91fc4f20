"""Times QuantLib on the cases given as JSON on standard input. Times are whole days of a 360-day year."""
import json
import math
import statistics
import sys
import time

import QuantLib as ql

TODAY = ql.Settings.instance().evaluationDate = ql.Date(1, 1, 2025)
DAYS = ql.Actual360()
GRIDS = (100, 400, 1600)
SMILE_GRIDS = (25, 50, 100)
BUDGET_SECONDS = 0.5


def date(years):
    return TODAY + round(360 * years)


def flat(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAYS))


def black_scholes(model):
    volatility = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), model["volatility"], DAYS))
    spot = ql.QuoteHandle(ql.SimpleQuote(model["spot"]))
    return ql.BlackScholesMertonProcess(spot, flat(model["yield"]), flat(model["rate"]), volatility)


def under_cev(model):
    """From Python, QuantLib takes a local volatility only by Dupire's formula. So this gives it CEV's Black surface.

    The rate must equal the yield.
    """
    spot, beta = model["spot"], model["smile"]["beta"]
    times, strikes = [0.5, 1, 1.5], [spot * step / 20 for step in range(8, 37)]

    def black(strike, years):
        right = ql.Option.Call if strike > spot else ql.Option.Put
        option = ql.VanillaOption(ql.PlainVanillaPayoff(right, strike), ql.EuropeanExercise(date(years)))
        option.setPricingEngine(ql.AnalyticCEVEngine(spot, model["volatility"] * spot ** (1 - beta), beta, flat(0)))
        return ql.blackFormulaImpliedStdDev(right, strike, spot, option.NPV(), 1, 0, 0.2, 1e-13) / math.sqrt(years)

    table = ql.Matrix([[black(strike, years) for years in times] for strike in strikes])
    surface = ql.BlackVarianceSurface(TODAY, ql.NullCalendar(), [date(years) for years in times], strikes, table, DAYS)
    surface.setInterpolation("bicubic")
    surface.enableExtrapolation()
    quote = ql.QuoteHandle(ql.SimpleQuote(spot))
    return ql.BlackScholesMertonProcess(quote, flat(model["yield"]), flat(model["rate"]), ql.BlackVolTermStructureHandle(surface))


def engines(model):
    if "smile" in model:
        terms = 0, ql.FdmSchemeDesc.Douglas(), True, model["volatility"]
        return {f"{n} × {n}": ql.FdBlackScholesBarrierEngine(under_cev(model), n, n, *terms) for n in SMILE_GRIDS}
    if model.get("dynamics") != "lognormal":
        process = ql.OrnsteinUhlenbeckProcess(model["yield"] - model["rate"], model["volatility"], model["spot"], 0.0)
        curve = ql.FlatForward(TODAY, model["rate"], DAYS)
        return {f"{n} × {n}": ql.FdOrnsteinUhlenbeckVanillaEngine(process, curve, n, n) for n in GRIDS}
    if "dividends" in model:
        return {f"{n} × {n}": ql.FdBlackScholesVanillaEngine(black_scholes(model), n, n) for n in GRIDS}
    fixed_point = ql.QdFpAmericanEngine
    schemes = {"fast": fixed_point.fastScheme, "accurate": fixed_point.accurateScheme, "high precision": fixed_point.highPrecisionScheme}
    return {name: fixed_point(black_scholes(model), scheme()) for name, scheme in schemes.items()}


def option_of(case, strike, maturity):
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if case["option"]["right"] == "call" else ql.Option.Put, strike)
    if "upper" in case["option"]:
        return ql.BarrierOption(ql.Barrier.UpOut, case["option"]["upper"], 0.0, payoff, ql.EuropeanExercise(date(maturity)))
    exercise = ql.AmericanExercise(TODAY, date(maturity))
    paid = [each for each in case["model"].get("dividends", []) if each["time"] <= maturity]
    if not paid:
        return ql.VanillaOption(payoff, exercise)
    return ql.DividendVanillaOption(payoff, exercise, [date(each["time"]) for each in paid], [each["amount"] for each in paid])


def median_seconds(options):
    """The options are built beforehand, so this is one call into C++ for each."""
    times, end = [], time.perf_counter() + BUDGET_SECONDS
    while time.perf_counter() < end:
        start = time.perf_counter()
        for option in options:
            option.recalculate()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def run(case, name, engine):
    rows = [[option_of(case, strike, maturity) for strike in case["strikes"]] for maturity in case["maturities"]]
    options = [option for row in rows for option in row]
    for option in options:
        option.setPricingEngine(engine)
    # An expired option costs the same call, and no pricing.
    expired = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, 1), ql.EuropeanExercise(TODAY - 1))
    seconds = median_seconds(options) - median_seconds([expired] * len(options))
    return {"name": name, "price": [[option.NPV() for option in row] for row in rows], "milliseconds": 1000 * seconds}


json.dump([[run(case, *each) for each in engines(case["model"]).items()] for case in json.load(sys.stdin)], sys.stdout)
