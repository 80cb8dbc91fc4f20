import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import * as library from './index';

/** The exports at d6c248f. */
const RELEASED = {
  values: `theta3 theta3Prime methodsCovering GREEKS price validate ScenarioError LIMITS decodeLink encodeLink explain
    hitProbability exerciseRegion wallsAndFlux surfaceToCsv readScenarioFile curveFromQuotes importCurve ImportQuestion`,
  types: `Greek PriceOptions Surface Accuracy Axis CurveSpec MethodName Model Option Scenario Span Cell Explanation
    HitProbability ExerciseRegion Walls ImportedCurve Compounding ImportChoices QuoteKind Quotes`,
};

const program = ts.createProgram(['src/index.ts'], { module: ts.ModuleKind.Preserve, types: [], skipLibCheck: true });
const checker = program.getTypeChecker();
const exported = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile('src/index.ts')))
  .map((alias) => ({ name: alias.name, symbol: checker.getAliasedSymbol(alias) }));

describe('the library', () => {
  it('has every export of the first release', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(RELEASED.values.split(/\s+/)));
    expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(RELEASED.types.split(/\s+/)));
  });

  it.each(exported)('documents $name', ({ symbol }) => {
    const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    const tags = symbol.getJsDocTags().map(({ name }) => name);
    expect(text).not.toBe('');
    expect(tags).toContain('example');
    const [call] = symbol.valueDeclaration ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
    if (!call) return;
    expect(tags.filter((tag) => tag === 'param')).toHaveLength(call.parameters.length);
    expect(tags).toContain('returns');
    expect(tags.includes('throws') || /never throws/.test(text)).toBe(true);
  });
});
