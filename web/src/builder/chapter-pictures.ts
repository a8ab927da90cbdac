import type { BuildContext } from './figures';
import type { SiteFiles } from './output';
import type { Page } from './page';

export async function addChapterPictures(
  _files: SiteFiles,
  _pages: Page[],
  _context: BuildContext,
): Promise<void> {}
