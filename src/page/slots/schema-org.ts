// What the properties of schema.org hold. JSON-LD and microdata share them.
import { attributeValue } from '../../message/message.js';
import { setOf } from '../../text/patterns.js';
import type { Element } from '../parse/nodes.js';

const PROSE = setOf(`
  name headline alternativeHeadline description disambiguatingDescription abstract text articleBody articleSection
  caption keywords slogan title jobTitle reviewBody
  recipeCategory recipeCuisine recipeIngredient recipeInstructions recipeYield`);

/** The name of one of these is a proper name, which stays as it is. */
const NAMED_TYPE = new RegExp(
  String.raw`(?:Person|Organization|Corporation|NGO|Brand|Business|Store|Shop|Restaurant|Hotel|Group|Place|City|Country|Language|` +
    String.raw`University|School|Library|Museum|Hospital|Clinic|Dentist|Physician|Pharmacy|Attorney|Bakery|Pub|Establishment|` +
    String.raw`Agency|Salon|Club|Team|Church|Airline|Hostel)\b`,
);
/** The properties whose value is such a thing, for data that gives no type or a rare one. */
const NAMED_PROPERTY = setOf(`
  author creator contributor editor translator publisher provider organizer performer brand manufacturer seller
  founder worksFor alumniOf memberOf affiliation sponsor copyrightHolder hiringOrganization location inLanguage`);

/** The properties that name the same thing elsewhere, or in one language on purpose. */
export const FIXED_PROPERTIES = setOf('sameAs translationOfWork workTranslation');

/** A page can describe one of these without being it, so translating the page does not change its language. */
const OWN_LANGUAGE_TYPE =
  /(?:Book|Movie|Episode|Series|Season|Clip|VideoObject|AudioObject|Recording|Album|Event|Course|Instance|Application|Game|Document|Dataset|Download)\b/;

/** `type` is that of the thing which has the property, and `parentProperty` is what that thing is the value of. */
export function isProseProperty(property: string, type: string, parentProperty = ''): boolean {
  if (property === 'text' && /SourceCode\b/.test(type)) return false;
  return PROSE.has(property) && !(property === 'name' && (NAMED_TYPE.test(type) || NAMED_PROPERTY.has(parentProperty)));
}

export function hasOwnLanguage(type: string): boolean {
  return OWN_LANGUAGE_TYPE.test(type);
}

/** The type of the microdata item that an element is a property of, or an empty string. */
export function itemTypeOf(element: Element): string {
  let item = element.parent;
  // The limit keeps a deeply nested page from taking quadratic time.
  for (let steps = 0; item && steps < 100 && attributeValue(item, 'itemscope') === undefined; steps++)
    item = item.parent;
  return (item && attributeValue(item, 'itemtype')) ?? '';
}
