/** JSON with one line for each field and for each object in a list, which stays readable and small. */
export function jsonOf(document: object): string {
  const fields = Object.entries(document).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const long = Array.isArray(value) && typeof value[0] === 'object';
    const text = long
      ? `[\n    ${value.map((item) => JSON.stringify(item)).join(',\n    ')}\n  ]`
      : JSON.stringify(value);
    return [`  ${JSON.stringify(name)}: ${text}`];
  });
  return `{\n${fields.join(',\n')}\n}`;
}
