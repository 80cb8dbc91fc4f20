// Plotly's core brings controls that no figure here uses, and has no build option to leave them out. Without them the
// first load is 70 kB lighter. Plotly skips whatever a component does not offer; the browser tests guard the rest.
import type { Plugin } from 'vite';
import { rewritten } from './rewrite.ts';

const component = (name: string, members = ''): string => `{ moduleType: 'component', name: '${name}', ${members} }`;
const UNUSED = ['images', 'updatemenus', 'sliders', 'rangeslider', 'rangeselector', 'errorbars'];

/** By file under plotly.js/src: what stands in its place, with the members that other files reach for. */
const REPLACED: Record<string, string> = {
  ...Object.fromEntries(UNUSED.map((name) => [`components/${name}/index.js`, component(name)])),
  'components/selections/index.js': component('selections', 'clearOutline() {}'),
  'components/shapes/index.js': component('shapes', 'supplyLayoutDefaults(_, layout) { layout.shapes = []; }'),
  'components/shapes/draw.js': '{}',
  'components/modebar/index.js': component(
    'modebar',
    'supplyLayoutDefaults(_, layout) { layout.modebar = { orientation: "h" }; }, manage() {}',
  ),
  'fonts/ploticon.js': '{}',
  'plot_api/template_api.js': '{}',
  'plot_api/validate.js': '{}',
  'traces/bar/cross_trace_calc.js': '{}',
  'traces/histogram2d/calc.js': '{}',
};

/** Each attribute carries its entry in Plotly's manual, which nothing reads. Plotly's own bundles drop them too. */
export const withoutDescriptions = (code: string): string =>
  rewritten(code, (replace) => ({
    Property({ key, value }): void {
      const isDescription = key.type === 'Identifier' && key.name === 'description';
      if (isDescription && value.type !== 'Identifier' && value.type !== 'ObjectExpression') replace(value, "''");
    },
  }));

/** Plotly's D3 is one function that fills an object. With these assignments gone, the minifier drops what they called. */
const UNUSED_IN_D3 = /^\(?d3\.(geom\.(?!polygon)|layout|svg|random|behavior\.zoom|scale\.(?!linear))/;

const withoutLayouts = (code: string): string =>
  rewritten(code, (replace) => ({
    ExpressionStatement(statement): void {
      const { start } = statement;
      const isTopLevel = code.slice(start - 3, start) === '\n  ';
      if (isTopLevel && UNUSED_IN_D3.test(code.slice(start, start + 30))) replace(statement, '');
    },
  }));

export function leanPlotly(): Plugin {
  const unseen = new Set(Object.keys(REPLACED));
  return {
    name: 'lean-plotly',
    apply: 'build',
    enforce: 'pre',
    transform(code, id) {
      if (id.endsWith('/@plotly/d3/d3.js')) return withoutLayouts(code);
      const file = id.split('/plotly.js/src/')[1];
      if (unseen.delete(file)) return `module.exports = ${REPLACED[file]};`;
      if (file && code.includes('description:')) return withoutDescriptions(code);
      if (file !== 'lib/dom.js' && file !== 'lib/matrix.js') return undefined;
      const used = "{ invert: require('gl-mat4/invert'), multiply: require('gl-mat4/multiply') }";
      return code.replace("require('gl-mat4')", used);
    },
    buildEnd(error) {
      if (!error && unseen.size > 0) this.error(`Plotly no longer has ${[...unseen].join(', ')}.`);
    },
  };
}
