import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePalette } from '../shell/theme';
import { IconButton } from '../ui';
import { Menu } from '../ui/Menu';
import type { Figure } from './draw-queue';
import { saveFigure } from './save-figure';

const FORMATS = [
  { id: 'svg', name: 'Save as SVG' },
  { id: 'png', name: 'Save as PNG' },
  { id: 'csv', name: 'Save the numbers as CSV' },
] as const;

export function SaveMenu({ title, figure }: { title: string; figure: Figure }): ReactNode {
  const palette = usePalette();
  return (
    <Menu options={FORMATS} onChoose={(format) => void saveFigure(figure, title, format, palette)}>
      <IconButton look="plain" icon={Download} label={`Save the chart: ${title}`} />
    </Menu>
  );
}
