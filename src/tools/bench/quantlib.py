"""Times QuantLib's Ornstein-Uhlenbeck engine on the American cases given as JSON on standard input."""
import json
import sys
import time

import QuantLib as ql

TODAY = ql.Date(1, 1, 2025)
ql.Settings.instance().evaluationDate = TODAY


def price(case, strike, maturity, nodes):
    model = case["model"]
    process = ql.OrnsteinUhlenbeckProcess(model["yield"] - model["rate"], model["volatility"], model["spot"], 0.0)
    curve = ql.FlatForward(TODAY, model["rate"], ql.Actual360())
    right = ql.Option.Call if case["option"]["right"] == "call" else ql.Option.Put
    exercise = ql.AmericanExercise(TODAY, TODAY + round(360 * maturity))
    option = ql.VanillaOption(ql.PlainVanillaPayoff(right, strike), exercise)
    option.setPricingEngine(ql.FdOrnsteinUhlenbeckVanillaEngine(process, curve, nodes, nodes))
    return option.NPV()


def run(case, nodes):
    start = time.perf_counter()
    prices = [[price(case, strike, maturity, nodes) for strike in case["strikes"]] for maturity in case["maturities"]]
    return {"nodes": nodes, "price": prices, "milliseconds": 1000 * (time.perf_counter() - start)}


json.dump([[run(case, nodes) for nodes in (100, 400, 1600)] for case in json.load(sys.stdin)], sys.stdout)
