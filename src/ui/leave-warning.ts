/** Has the browser ask before the page is left. It listens only while it is on, since a listener can slow going back. */
export class LeaveWarning {
  private readonly onLeave = (event: BeforeUnloadEvent): void => event.preventDefault();

  set(isOn: boolean): void {
    if (isOn) addEventListener('beforeunload', this.onLeave);
    else removeEventListener('beforeunload', this.onLeave);
  }
}
