import { readDocument } from '../../dialects/pages/read-document.ts';
import type { HostedUrl } from '../../markdown/links/unpublished.ts';
import { quietly } from '../../model/diagnostic.ts';
import { isDraft } from '../../model/document.ts';
import { MARKDOWN } from '../../model/urls.ts';
import { sourceLinks } from '../../site/build/source-links.ts';
import { hasPath, hostedFile } from '../../sources/source.ts';
import type { Inputs } from './open-sources.ts';

/** A file is shown from the last source that has it, and a folder from the first. A draft is not pointed to. */
export function hostedUrls({ references }: Inputs): HostedUrl {
  return (path) => {
    const source =
      references.findLast(({ paths }) => hasPath(paths, path)) ??
      references.find(({ paths }) => paths.some((file) => file.startsWith(`${path}/`)));
    if (!source || (MARKDOWN.test(path) && quietly(() => isDraft(readDocument(source, path)))))
      return undefined;
    return sourceLinks({ path, hosted: hostedFile(source, path) }).sourceUrl;
  };
}
