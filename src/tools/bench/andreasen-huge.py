"""Fits QuantLib's Andreasen-Huge model to the quotes given as JSON on standard input, with no rates.

Prints its time, its own errors, and its local volatility at the given times and prices.
"""
import json
import sys
import time

import QuantLib as ql

TODAY = ql.Settings.instance().evaluationDate = ql.Date(1, 1, 2025)
case = json.load(sys.stdin)
no_rate = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.0, ql.Actual365Fixed()))

quotes = ql.CalibrationSet()
for quote in case["quotes"]:
    right = ql.Option.Call if quote["strike"] > case["spot"] else ql.Option.Put
    exercise = ql.EuropeanExercise(TODAY + round(365 * quote["maturity"]))
    option = ql.VanillaOption(ql.PlainVanillaPayoff(right, quote["strike"]), exercise)
    quotes.push_back((option, ql.SimpleQuote(quote["volatility"])))


def fitted():
    start = time.perf_counter()
    kind = ql.AndreasenHugeVolatilityInterpl
    model = kind(quotes, ql.QuoteHandle(ql.SimpleQuote(case["spot"])), no_rate, no_rate, kind.CubicSpline, kind.CallPut)
    model.calibrationError()
    return 1000 * (time.perf_counter() - start), model


milliseconds, model = min((fitted() for _ in range(5)), key=lambda run: run[0])
errors = model.calibrationError()
local = [[model.localVol(years, price) for price in case["prices"]] for years in case["times"]]
json.dump({"milliseconds": milliseconds, "largest": errors.second(), "mean": errors.third(), "local": local}, sys.stdout)
