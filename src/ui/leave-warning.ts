/** Has the browser ask before the page is left. It listens only meanwhile, since a listener slows going back. */
export class LeaveWarning {
  private readonly onLeave = (event: BeforeUnloadEvent): void => event.preventDefault();

  set(isOn: boolean): void {
    if (isOn) addEventListener('beforeunload', this.onLeave);
    else removeEventListener('beforeunload', this.onLeave);
  }
}
