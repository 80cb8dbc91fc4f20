// Plotly with only the traces that the page uses: the whole library is four times the size.
import contour from 'plotly.js/lib/contour';
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';
import createPlotlyComponent from 'react-plotly.js/factory';

Plotly.register([heatmap, contour]);

export { Plotly };
export const PlotlyChart = createPlotlyComponent(Plotly);
