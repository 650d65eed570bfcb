import { mount } from '../../components/shell/mount.tsx';
import { Popup } from '../../components/uploader/popup.tsx';

mount(Popup);
