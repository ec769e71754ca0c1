/** The part of the library that we use; it ships no types. */
declare module '@prantlf/railroad-diagrams' {
  export const Options: { AR: number; VS: number; CHAR_WIDTH: number; INTERNAL_ALIGNMENT: string };

  export class FakeSVG {
    tagName: string;
    attrs: Record<string, string | number>;
    children: FakeSVG[] | string;
    items?: FakeSVG[];
    item?: FakeSVG;
    width: number;
    height: number;
    up: number;
    down: number;
    format(x: number, y: number, width: number): this;
  }
  export class Terminal extends FakeSVG {
    constructor(text: string);
  }
  export class Skip extends FakeSVG {}
  export class Sequence extends FakeSVG {
    constructor(...items: FakeSVG[]);
  }
  export class Stack extends FakeSVG {
    constructor(...items: FakeSVG[]);
  }
  export class Choice extends FakeSVG {
    constructor(straight: number, ...items: FakeSVG[]);
  }
  export class OneOrMore extends FakeSVG {
    constructor(item: FakeSVG);
  }
}
