import { Dashboard, preloadDashboard } from '../../components/dashboard/dashboard.tsx';
import { mount } from '../../components/shell/mount.tsx';

void mount(Dashboard, preloadDashboard);
