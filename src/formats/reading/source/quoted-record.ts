// Splits one record that holds quotes. Beyond RFC 4180, it takes R's \" and quotes that are just text.

export interface QuotedRecord {
  fields: string[];
  /** Where its last line break is. */
  end: number;
}

/** A quote is `open` if more text could still close it, and `broken` if none could. */
export type QuoteFault = 'open' | 'broken';

interface QuotedField {
  text: string;
  /** Where the delimiter or the line break after it is. */
  end: number;
}

type Escape = '""' | '\\"';

function endsField(text: string, at: number, delimiter: string): boolean {
  return text[at] === '\n' || text.startsWith(delimiter, at);
}

/** The field whose opening quote is at `start`. */
function readQuoted(
  text: string,
  start: number,
  delimiter: string,
  escape: Escape,
): QuotedField | QuoteFault {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    if (escape === '\\"' && text[at - 1] === '\\') continue;
    if (escape === '""' && text[at + 1] === '"') {
      at++;
      continue;
    }
    let end = at + 1;
    while (!endsField(text, end, delimiter) && /\s/.test(text[end] ?? '')) end++;
    if (!endsField(text, end, delimiter)) return 'broken';
    return { text: text.slice(start + 1, at).replaceAll(escape, '"'), end };
  }
  return 'open';
}

function readPlain(text: string, start: number, delimiter: string): QuotedField {
  let end = start;
  while (!endsField(text, end, delimiter)) end++;
  return { text: text.slice(start, end), end };
}

function readFields(
  text: string,
  start: number,
  delimiter: string,
  escape: Escape,
): QuotedRecord | QuoteFault {
  const fields: string[] = [];
  for (let at = start; ;) {
    let field =
      text[at] === '"' ? readQuoted(text, at, delimiter, escape) : readPlain(text, at, delimiter);
    if (field === 'broken') {
      field = readPlain(text, at, delimiter);
      // In `"Weird Al" Yankovic` the quote is closed, so it is only a part of the text.
      const isClosed = /^"(?:[^"]*[^"\\])?"(?!")/.test(field.text) && !field.text.includes('\\"');
      if (!isClosed) return 'broken';
    }
    if (field === 'open') return 'open';
    fields.push(field.text.trim());
    if (text[field.end] === '\n') return { fields, end: field.end };
    at = field.end + delimiter.length;
  }
}

/** The record that starts at `start`, in text that ends with a line break. */
export function readQuotedRecord(
  text: string,
  start: number,
  delimiter: string,
): QuotedRecord | QuoteFault {
  const line = text.slice(start, text.indexOf('\n', start) + 1);
  // A backslash may also end a field, as in "C:\dir\". The other quotes then do not pair up.
  if (line.includes('\\"') && line.replaceAll('\\"', '').split('"').length % 2 === 1) {
    const escaped = readFields(line, 0, delimiter, '\\"');
    if (typeof escaped === 'object') return { ...escaped, end: start + escaped.end };
  }
  const doubled = readFields(text, start, delimiter, '""');
  return doubled === 'broken' ? readFields(text, start, delimiter, '\\"') : doubled;
}
