/** plotly's core, which includes scatter traces. Import this file lazily: it is most of the app. */
import './noInlineStyles';
import Plotly from 'plotly.js/lib/core';

export default Plotly;
