/** plotly adds its styles inline, which a strict policy refuses, unless it finds this mark when it loads. */
import 'plotly.js/dist/plotly.css';

document.head.append(
  Object.assign(document.createElement('meta'), {
    id: 'plotly.js-style-global',
    className: 'no-inline-styles',
  }),
);
