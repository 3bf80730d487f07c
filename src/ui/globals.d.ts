/** True in the build that is one HTML file. */
declare const SINGLE_FILE: boolean;

declare module 'plotly.js/lib/core' {
  const core: typeof import('plotly.js');
  export default core;
}
