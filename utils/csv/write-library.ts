import { say } from '../model/message.ts';
import type { Label } from '../model/profile.ts';
import type { Figures, Standing, Video } from '../model/video.ts';
import { guardText } from './guard.ts';
import { writeRecords } from './records.ts';

/** A video at its own site, or at one destination. */
interface Row {
  video: Video;
  destination?: Label;
  standing?: Standing;
  figures?: Figures;
}

type Words = (label: Label) => string;

const COLUMNS: [MessageKey, (row: Row, words: Words) => string | number | undefined][] = [
  ['csv_column_account', ({ video }) => video.accountName],
  ['csv_column_site', ({ video }) => video.site],
  // A short number survives a spreadsheet, so it needs no guard.
  ['csv_column_id', ({ video: { remoteId } }) => (/^[1-9]\d{0,10}$/.test(remoteId) ? Number(remoteId) : remoteId)],
  ['csv_column_title', ({ video }) => video.details.title],
  ['csv_column_tags', ({ video }) => video.details.tags],
  ['csv_column_file', ({ video }) => video.fileName],
  ['csv_column_size', ({ video }) => video.size],
  ['csv_column_arrived', ({ video }) => new Date(video.arrivedAt).toJSON() ?? undefined],
  ['csv_column_destination', ({ destination }, words) => destination && words(destination)],
  ['csv_column_state', ({ standing }, words) => standing && words(say(`standing_${standing.phase}`))],
  ['csv_column_reason', ({ standing }, words) => (standing?.reason ? words(standing.reason) : standing?.detail)],
  ['csv_column_link', ({ standing }) => standing?.url],
  ['csv_column_views', ({ figures }) => figures?.views],
  ['csv_column_comments', ({ figures }) => figures?.comments],
  ['csv_column_ratings', ({ figures }) => figures?.ratings],
  ['csv_column_average', ({ figures }) => figures?.averageRating],
  ['csv_column_updated', ({ figures }) => figures?.updated],
];

function rowsOf(video: Video): Row[] {
  const figures = new Map(video.statistics?.figures.map((each) => [each.destinationId, each]));
  const launches = new Map(video.launches.map((launch) => [launch.id, launch]));
  // A site can give figures for a launch that was ordered elsewhere.
  const ids = new Set([...launches.keys(), ...figures.keys()].filter((id) => id !== undefined));
  return [
    { video, standing: video.standing, figures: figures.get(undefined) },
    ...[...ids].map((id) => {
      const { name = say('csv_unnamed_site', { id }), standing } = launches.get(id) ?? {};
      return { video, destination: name, standing, figures: figures.get(id) };
    }),
  ];
}

/** One row for each video and one for each of its launches. A figure that the site does not give is left empty. */
export function writeLibraryFile(videos: Video[], words: Words): string {
  const records = [
    COLUMNS.map(([heading]) => words(say(heading))),
    ...videos.flatMap(rowsOf).map((row) => COLUMNS.map(([, cellOf]) => cellOf(row, words))),
  ];
  return writeRecords(records.map((cells) => cells.map((cell) => (typeof cell === 'string' ? guardText(cell) : cell))));
}
