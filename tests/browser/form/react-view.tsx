import { useValue } from '@rx-facade/react'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'

function OrderForm({ app }) {
  const { form, countEvent } = app
  const { field } = form
  const view = useValue(app.view)
  return (
    <form onSubmit={form.submit} onClick={countEvent}>
      <fieldset disabled={view.isSubmitting}>
        <input id="name" ref={field('name').ref} />
        <textarea id="notes" ref={field('notes').ref} onInput={countEvent} />
        <input id="code" ref={field('code').ref} />
        <text-box id="nick" ref={field('nick').ref} />
        <input id="age" type="number" ref={field('age').ref} />
        <input id="price" ref={field('price').ref} />
        <input id="day" type="date" ref={field('day').ref} />
        <input id="due" type="date" ref={field('due').ref} />
        <input id="isGift" type="checkbox" ref={field('isGift').ref} />
        {view.isGift && (
          <select id="floor" ref={field('floor').ref}>
            {['', '1', '2'].map((floor) => (
              <option key={floor}>{floor}</option>
            ))}
          </select>
        )}
        {view.sizes.map((size, index) => (
          <input key={index} type="radio" name="size" value={size} ref={field('size').ref} />
        ))}
        {[1, 2, 3].map((stars) => (
          <input key={stars} type="radio" name="stars" value={stars} ref={field('stars').ref} />
        ))}
        {['a', 'b'].map((tag) => (
          <input key={tag} type="checkbox" name="tags" value={tag} ref={field('tags').ref} />
        ))}
        <select id="color" ref={field('color').ref}>
          <option>red</option>
          <option>green</option>
        </select>
        <select id="langs" multiple ref={field('langs').ref}>
          <option>de</option>
          <option>en</option>
          <option>fr</option>
        </select>
        <select id="city" ref={field('city').ref}>
          {view.cities.map((city) => (
            <option key={city} value={city}>
              {city}
            </option>
          ))}
        </select>
        {view.keys.map((key, index) => (
          <p key={key} id={`line-${key}`}>
            <input name="text" ref={field('lines', index, 'text').ref} />
            <input name="count" type="number" ref={field('lines', index, 'count').ref} />
          </p>
        ))}
        <button>Send</button>
      </fieldset>
      <output data-events={view.events}>{view.json}</output>
    </form>
  )
}

export function mount(app, place) {
  createRoot(place).render(
    <StrictMode>
      <OrderForm app={app} />
    </StrictMode>,
  )
}
