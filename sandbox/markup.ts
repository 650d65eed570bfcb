/** Text that is already HTML or XML. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Part = Markup | string | number | undefined | false | Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(render).join('');
  if (part === undefined || part === false) return '';
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag that escapes whatever is put into it, so that users' text stays text. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(literals.reduce((text, literal, index) => text + render(parts[index - 1]) + literal));
}

const STYLE = new Markup(`
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
body { margin: 0; }
header { padding: .5rem 1rem; background: #ffe08a; color: #3b2f00; text-align: center; }
main { max-width: 44rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
label { display: block; margin: .75rem 0; }
input, button { font: inherit; padding: .4rem .7rem; }
label > input:not([type=checkbox]) { display: block; width: min(22rem, 90%); }
code { padding: .15rem .4rem; border-radius: .25rem; background: #8882; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .4rem; border-bottom: 1px solid #8884; text-align: start; }
video { width: 100%; max-height: 20rem; background: #000; }
`);

/** Every page says that it is a stand-in. */
export function page(standsInFor: string, title: string, body: Markup, stylesheet?: string): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Reelay sandbox</title>
<style>${STYLE}</style>
${stylesheet && markup`<link rel="stylesheet" href="${stylesheet}">`}
</head>
<body>
<header>Reelay sandbox: a stand-in for ${standsInFor}. Nothing here leaves this computer.</header>
<main><h1>${title}</h1>${body}</main>
</body>
</html>`.text;
}
