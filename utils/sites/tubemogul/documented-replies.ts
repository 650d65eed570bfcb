import type { Figures } from '../../model/video.ts';
import { childOf, fieldOf, itemsOf, numberOf, type XmlNode } from './xml.ts';

export interface SiteReport {
  id: string;
  code: string;
  message?: string;
  url?: string;
}

/** The vendor's pages write both `stat` and `status`. */
export function isOk({ attributes }: XmlNode): boolean {
  return (attributes.get('stat') ?? attributes.get('status'))?.toLowerCase() === 'ok';
}

export function readUploadId(response: XmlNode): string | undefined {
  return fieldOf(response, 'uploadid');
}

/** What launch_video said in place of "Success", if anything. */
export function readLaunchObjection(response: XmlNode): string | undefined {
  const status = childOf(response, 'status')?.text;
  return status && !/^(success(ful)?|ok|1)$/i.test(status) ? status : undefined;
}

export function readSiteReports(response: XmlNode): SiteReport[] {
  return itemsOf(response, 'site').flatMap((site) => {
    const id = fieldOf(site, 'siteid', 'id');
    const code = fieldOf(site, 'status') ?? '0';
    return id ? [{ id, code, message: fieldOf(site, 'message'), url: fieldOf(site, 'videourl') }] : [];
  });
}

export function readFigures(response: XmlNode): Figures[] {
  return itemsOf(response, 'site').flatMap((site) => {
    const figures: Figures = {
      destinationId: fieldOf(site, 'id', 'siteid'),
      views: numberOf(site, 'cumulativeviews'),
      comments: numberOf(site, 'cumulativecomments'),
      ratings: numberOf(site, 'cumulativeratings'),
      averageRating: numberOf(site, 'rating'),
      updated: fieldOf(site, 'lastupdated'),
    };
    return figures.destinationId ? [figures] : [];
  });
}
