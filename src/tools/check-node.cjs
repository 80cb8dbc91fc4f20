// Stops an install, a build or a test run at once if this Node cannot do it. The tools' own errors do not say why.
// It is CommonJS in ES5, so that any Node can run it. The rule is not in `engines`, which is for the built package:
// that needs only Node 20. KaTeX's own command, which is never run here, would need Node 22 for its `commander`, so
// package.json overrides that with an earlier one.
'use strict';

/** What Vite accepts: the least minor version of each line, and all lines from the newest on. */
var LEAST_MINOR = { 20: 19, 22: 12 };
var NEWEST = 23;

/** Undefined if the version, such as "22.9.0", will do. */
function problemWith(version) {
  var parts = version.split('.').map(Number);
  if (parts[0] >= NEWEST || parts[1] >= LEAST_MINOR[parts[0]]) return undefined;
  return [
    'This is Node ' + version + ', which is too old to build Thetascope.',
    'It needs Node 20.19 or a later 20, or Node 22.12 or later. Install one from https://nodejs.org, and try again.',
  ].join('\n');
}

exports.problemWith = problemWith;

var problem = require.main === module && problemWith(process.versions.node);
if (problem) {
  console.error('\n' + problem + '\n');
  process.exit(1);
}
