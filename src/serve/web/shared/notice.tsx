// What a view shows in place of its answer.
import type { ComponentChildren, JSX } from 'preact';
import { ApiError } from '../../../query/api/client.ts';
import { signIn, storedToken } from './api.ts';

export function Notice({
  title,
  children,
  role = 'status',
}: {
  title: string;
  children?: ComponentChildren;
  role?: 'status' | 'alert';
}): JSX.Element {
  return (
    <div class="notice" role={role}>
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Loading(): JSX.Element {
  return (
    <div class="loading" role="status">
      Loading…
    </div>
  );
}

function SignIn({ refusal }: { refusal: string }): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    signIn(String(new FormData(event.target as HTMLFormElement).get('token')).trim());
  };
  return (
    <Notice title="This server needs a read token" role="alert">
      <p>{storedToken() ? refusal : 'Ask whoever runs it. The token is kept until you close this tab.'}</p>
      <form class="row" onSubmit={submit}>
        <input name="token" type="password" aria-label="Read token" required pattern="\s*[!-~]+\s*" />
        <button class="button primary">Sign in</button>
      </form>
    </Notice>
  );
}

export function Problem({ error }: { error: Error }): JSX.Element {
  const status = error instanceof ApiError ? error.status : undefined;
  if (status === 401 || (status === 403 && storedToken())) return <SignIn refusal={error.message} />;
  return (
    <Notice title={status === 404 ? 'Not found' : 'That did not work'} role="alert">
      <p>{error.message}</p>
      {status !== 404 && status !== 400 && (
        <button class="button" onClick={() => location.reload()}>
          Try again
        </button>
      )}
    </Notice>
  );
}
