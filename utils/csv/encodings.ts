import { type Message, say } from '../model/message.ts';

/** What spreadsheets save in when not in Unicode. Nothing in such a file says which, so the user can choose. */
export const FALLBACK_ENCODINGS: { id: string; label: Message }[] = [
  { id: 'windows-1252', label: say('csv_encoding_western') },
  { id: 'macintosh', label: say('csv_encoding_mac') },
  { id: 'ibm850', label: say('csv_encoding_dos') },
  { id: 'windows-1250', label: say('csv_encoding_central') },
  { id: 'windows-1251', label: say('csv_encoding_cyrillic') },
  { id: 'windows-1253', label: say('csv_encoding_greek') },
  { id: 'windows-1254', label: say('csv_encoding_turkish') },
  { id: 'windows-1255', label: say('csv_encoding_hebrew') },
  { id: 'windows-1256', label: say('csv_encoding_arabic') },
  { id: 'windows-1257', label: say('csv_encoding_baltic') },
  { id: 'windows-1258', label: say('csv_encoding_vietnamese') },
  { id: 'windows-874', label: say('csv_encoding_thai') },
  { id: 'shift_jis', label: say('csv_encoding_japanese') },
  { id: 'gb18030', label: say('csv_encoding_simplified') },
  { id: 'big5', label: say('csv_encoding_traditional') },
  { id: 'euc-kr', label: say('csv_encoding_korean') },
  { id: 'utf-8', label: say('csv_encoding_unicode') },
];

/** Bytes 128 to 255 of the code page behind Excel's "CSV (MS-DOS)". */
const IBM850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

/** `TextDecoder`, with the two encodings that it lacks. A byte that cannot be read becomes U+FFFD. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (encoding === 'ibm850')
    return Array.from(bytes, (byte) => IBM850[byte - 128] ?? String.fromCharCode(byte)).join('');
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length / 4 }, (_, index) => {
    const point = view.getUint32(index * 4, encoding === 'utf-32le');
    return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }).join('');
}
