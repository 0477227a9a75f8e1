import { useController } from 'react-hook-form';

function Grant({ control, name, label }) {
  const { field } = useController({ control, name });
  return <input type="checkbox" aria-label={label} checked={field.value} onChange={field.onChange} />;
}

export function Permissions({ control, roles, resources }) {
  return (
    <table>
      <thead>
        <tr>
          <th>Resource</th>
          {roles.map((role) => (
            <th key={role}>{role}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {resources.map((resource, index) => (
          <tr key={index}>
            <td>{resource}</td>
            {roles.map((role) => (
              <td key={role}>
                <Grant control={control} name={`grants.${role}.${index}`} label={`${role}: ${resource}`} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
