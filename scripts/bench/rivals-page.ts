import Uppy from '@uppy/core';
import XhrUpload from '@uppy/xhr-upload';
import { Upload } from 'tus-js-client';

type Fields = Record<string, string>;

const chosen = (): File[] => [...(document.querySelector<HTMLInputElement>('#rivals')?.files ?? [])];

/** Bundled and run in a page. Each starts its upload and returns; the server says when it is over. */
const rivals = {
  xhr(url: string, [fields]: Fields[]): void {
    const form = new FormData();
    for (const [name, value] of Object.entries(fields ?? {})) form.append(name, value);
    for (const file of chosen()) form.append('file', file);
    const xhr = new XMLHttpRequest();
    xhr.open('POST', url);
    xhr.send(form);
  },
  uppy(endpoint: string, fields: Fields[]): void {
    // Its defaults, except that the reply is XML.
    const uppy = new Uppy().use(XhrUpload, { endpoint, getResponseData: () => ({}) });
    uppy.addFiles(chosen().map((data, at) => ({ name: data.name, type: data.type, data, meta: fields[at] })));
    void uppy.upload();
  },
  tus(uploadUrl: string): void {
    for (const file of chosen()) new Upload(file, { uploadUrl }).start();
  },
};

Object.assign(globalThis, { rivals });
