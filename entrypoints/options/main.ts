import { Dashboard } from '../../components/dashboard/dashboard.tsx';
import { mount } from '../../components/shell/mount.tsx';

mount(Dashboard);
