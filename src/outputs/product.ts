import { once } from '../text/data.ts';

export interface OutputFile {
  /** From the output folder, with `/`. */
  path: string;
  content: string | Uint8Array;
}

/** Some files of an output, and how to make them. */
export interface Product {
  /**
   * A hash of everything that the files depend on. While it is unchanged and they are intact on
   * disk, they are not made again. Cheap products have none.
   */
  key?: () => string;
  /** The path of its one file, or of the folder of its several. */
  path: string;
  /** Called for each product that a run will make, before it makes any. */
  expect?: () => void;
  make: () => OutputFile[] | Promise<OutputFile[]>;
}

export function fileProduct(
  path: string,
  make: () => OutputFile['content'] | Promise<OutputFile['content']>,
  key?: () => string,
): Product {
  return { path, key, make: async () => [{ path, content: await make() }] };
}

/** Gives a function from a path to its content. A product is made when it is first asked for. */
export function productReader(
  products: Product[],
): (path: string) => Promise<OutputFile['content'] | undefined> {
  const filesOf = once(async ({ make }: Product) => make());
  return async (path) => {
    const product = products.find(
      (each) => each.path === path || (each.path.endsWith('/') && path.startsWith(each.path)),
    );
    return product && (await filesOf(product)).find((file) => file.path === path)?.content;
  };
}
