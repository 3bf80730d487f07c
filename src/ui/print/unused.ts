/** Stands in for the optional parts of jsPDF, which vite.config.ts keeps out of the build. */
export default {};
