import { useMutation, useQuery } from '@tanstack/react-query';
import { useForm } from 'react-hook-form';
import { api } from './api.js';
import { Permissions } from './Permissions.jsx';

async function loadSettings() {
  const [settings, roles, resources] = await Promise.all([api('settings'), api('roles'), api('resources')]);
  return { settings, roles, resources };
}

function SettingsForm({ settings, roles, resources }) {
  const { register, control, handleSubmit, formState } = useForm({ defaultValues: settings });
  const save = useMutation({ mutationFn: (values) => api('settings', values) });
  return (
    <form data-testid="settings" onSubmit={handleSubmit((values) => save.mutate(values))}>
      <label>
        Fleet name <input data-testid="name" {...register('name', { required: true, maxLength: 40 })} />
      </label>
      <button data-testid="save">Save</button>
      {formState.errors.name && <span role="alert">A name has 1 to 40 characters.</span>}
      {save.isSuccess && <span data-testid="saved">Saved</span>}
      <Permissions control={control} roles={roles} resources={resources} />
    </form>
  );
}

export default function Settings() {
  const { data } = useQuery({ queryKey: ['settings'], queryFn: loadSettings });
  return data ? <SettingsForm {...data} /> : <p>Loading…</p>;
}
