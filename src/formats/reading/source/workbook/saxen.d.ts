// The package has no types. These are for the part of it that we use.
declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      handle: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): this;
    on(event: 'closeTag' | 'cdata', handle: (text: string) => void): this;
    on(event: 'text', handle: (text: string, decode: Decode) => void): this;
    /** Throws if the XML is not well formed. */
    parse(xml: string): void;
  }
}
