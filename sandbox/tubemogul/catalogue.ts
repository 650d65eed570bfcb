/** The example credentials of the partner specification, so that its worked examples verify here. */
export const PARTNER = {
  id: '6bb13cb12d3f3926e927679b1b7c43547dd6af10',
  secretKey: '78d393df54275b42152127b672ed865a6f2d1ef0',
};

export const DEMO_USER = { name: 'demo', password: 'demo', credentialsFor: [1, 2, 3, 4] };

export const API_PATH = '/api/v3/';

export const CATEGORIES = new Map([
  ['1', 'Arts & Animation'],
  ['3', 'Comedy'],
  ['4', 'Entertainment'],
  ['5', 'Music'],
  ['6', 'News & Blogs'],
  ['7', 'Science & Technology'],
  ['8', 'Sports'],
  ['9', 'Travel & Places'],
  ['10', 'Video Games'],
  ['11', 'Animals & Pets'],
  ['12', 'Autos'],
  ['13', 'Vlogs & People'],
  ['14', 'How To/Instructional/DIY'],
  ['15', 'Commercials/Promotional'],
  ['16', 'Family & Kids'],
]);

export interface Destination {
  id: number;
  name: string;
  quirk?: 'busy-at-first' | 'no-recall' | 'views-only';
}

export const DESTINATIONS: Destination[] = [
  { id: 1, name: 'Alder (simulated)' },
  { id: 2, name: 'Birch (simulated)', quirk: 'views-only' },
  { id: 3, name: 'Cedar (simulated, busy at first)', quirk: 'busy-at-first' },
  { id: 4, name: 'Damson (simulated, no recall)', quirk: 'no-recall' },
  { id: 5, name: 'Elm (simulated)' },
];

export function findDestination(id: string): Destination | undefined {
  return DESTINATIONS.find((destination) => String(destination.id) === id);
}

/** The codes of get_video_status that the stand-in gives by itself. */
export const STATUS = { done: 1, pending: 5, siteBusy: 60, recalled: 108 };
