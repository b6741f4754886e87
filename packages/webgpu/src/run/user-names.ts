// Keeps the names of the caller's WGSL apart from ours. A name at module scope hides a built-in of that name in the
// whole shader, so every one but `Key` and `less` is renamed, whether or not our kernels use it today.

const CONTRACT = new Set(['Key', 'less']);
const DECLARES = new Set(['fn', 'struct', 'const', 'alias', 'override', 'var']);

/** Directives, whose words mean nothing elsewhere; then numbers, names, and any other character. */
const TOKEN = /\b(?:enable|requires)\s[^;]*;|\bdiagnostic\s*\([^)]*\)|\d[\w.]*|[_\p{XID_Start}]\p{XID_Continue}*|\S/gu;

/** The code with spaces in place of its comments. Block comments nest. */
export function withoutComments(code: string): string {
  const [opening, nested] = [/\/\/[^\n\v\f\r\u0085\u2028\u2029]*|\/\*/g, /\/\*|\*\//g];
  let kept = '';
  let from = 0;
  for (let comment = opening.exec(code); comment; comment = opening.exec(code)) {
    kept += `${code.slice(from, comment.index)} `;
    from = opening.lastIndex;
    for (let depth = Number(comment[0] === '/*'); depth > 0; ) {
      nested.lastIndex = from;
      const mark = nested.exec(code);
      depth += mark?.[0] === '/*' ? 1 : -1;
      from = mark ? nested.lastIndex : code.length;
    }
    opening.lastIndex = from;
  }
  return kept + code.slice(from);
}

/** The names that `tokens` declare at module scope, and the positions of the tokens that name something else. */
function scan(tokens: readonly string[]): { declared: Set<string>; others: Set<number> } {
  const [declared, others] = [new Set<string>(), new Set<number>()];
  let depth = 0;
  let keyword = '';
  for (const [at, token] of tokens.entries()) {
    if (token === '{') depth++;
    if (token === '}') depth--;
    if (depth === 0 && DECLARES.has(token)) {
      keyword = token;
      declared.add(tokens[tokens[at + 1] === '<' ? tokens.indexOf('>', at) + 1 : at + 1]);
    }
    const declaresMember = keyword === 'struct' && tokens[at + 1] === ':';
    if (declaresMember || tokens[at - 1] === '.' || tokens[at - 1] === '@') others.add(at);
  }
  return { declared, others };
}

/** The caller's WGSL, which must compile alone, with its own names changed to ones that no kernel or built-in has. */
export function isolateNames(wgsl: string): string {
  const code = withoutComments(wgsl);
  const { declared, others } = scan(code.match(TOKEN) ?? []);
  let prefix = 'user_';
  while (code.includes(prefix)) prefix += 'x';
  let at = 0;
  return code.replace(TOKEN, (token) => {
    const isOwn = !others.has(at++) && declared.has(token) && !CONTRACT.has(token);
    return isOwn ? prefix + token : token;
  });
}
