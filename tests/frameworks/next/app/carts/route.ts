import { census } from '../census'

export const dynamic = 'force-dynamic'
export const GET = () => Response.json(census())
