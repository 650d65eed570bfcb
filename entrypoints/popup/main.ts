import { mount } from '../../components/shell/mount.tsx';
import { Popup } from '../../components/uploader/popup.tsx';
import { preloadUploader } from '../../components/uploader/uploader.tsx';

void mount(Popup, preloadUploader);
