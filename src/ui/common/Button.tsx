import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface Props extends ComponentProps<'button'> {
  icon?: LucideIcon;
  /** The name of a button that shows only its icon. */
  label?: string;
  look?: 'primary' | 'quiet';
}

export function Button({
  icon: Icon,
  label,
  look,
  className,
  children,
  ...rest
}: Props): ReactElement {
  const classes = ['button', look, label && !children && 'icon', className]
    .filter(Boolean)
    .join(' ');
  return (
    <button type="button" className={classes} aria-label={label} title={label} {...rest}>
      {Icon && <Icon aria-hidden="true" />}
      {children}
    </button>
  );
}
