import { joinPieces, type Piece } from './inline-codes.js';
import { badImport, type ReturnedPart, type ReturnedUnit } from './returned.js';
import { parseUnitId } from './unit-id.js';
import { parseXml, type XmlElement } from './xml-document.js';

function attribute(element: XmlElement | undefined, name: string): string {
  return element?.attributes[name] ?? '';
}

function childrenNamed(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (parent?.children ?? []).filter((node) => typeof node !== 'string').filter(({ name }) => names.includes(name));
}

function textIn({ children }: XmlElement): string {
  return children.map((node) => (typeof node === 'string' ? node : textIn(node))).join('');
}

/** Tools put their suggestions in `<alt-trans>` and `<match>`, which this does not look into. */
function unitsIn(parent: XmlElement): XmlElement[] {
  const children = childrenNamed(parent, 'body', 'group', 'trans-unit', 'unit');
  return children.flatMap((child) => (child.name.endsWith('unit') ? child : unitsIn(child)));
}

/** Reads the text and the inline codes of one unit. Its sources must be read before its targets. */
class InlineReader {
  fault: string | undefined;
  private readonly data: Map<string, string>;
  /** The codes of the source, for tools that give a target's codes an id and nothing else. */
  private readonly known = new Map<string, string>();

  constructor(unit: XmlElement) {
    const data = childrenNamed(childrenNamed(unit, 'originalData')[0], 'data');
    this.data = new Map(data.map((element) => [attribute(element, 'id'), textIn(element)]));
  }

  read(parent: XmlElement | undefined): Piece[] {
    return (parent?.children ?? []).flatMap((node) => {
      if (typeof node !== 'string') return this.readElement(node);
      // Without xml:space, a line break is only the layout of the file.
      return node.includes('\n') && !parent?.keepsSpace ? node.replace(/[ \t\n]+/g, ' ') : node;
    });
  }

  private readElement(element: XmlElement): Piece[] {
    switch (element.name) {
      case 'g':
      case 'pc':
        return [this.code(element, 'dataRefStart'), ...this.read(element), this.code(element, 'dataRefEnd')];
      case 'mrk':
        // Trados keeps the text that a reviewer deleted, as a tracked change.
        return attribute(element, 'mtype') === 'x-sdl-deleted' ? [] : this.read(element);
      case 'sm':
      case 'em':
      case 'cp':
        // These are the ends of an annotation, and a character that a catalog cannot hold.
        return [];
      default:
        return [this.code(element, 'dataRef')];
    }
  }

  private code(element: XmlElement, reference: 'dataRef' | 'dataRefStart' | 'dataRefEnd'): Piece {
    const id = attribute(element, 'id') || attribute(element, 'startRef');
    const isEnd = reference === 'dataRefEnd' || ['ept', 'ex', 'ec'].includes(element.name);
    const key = `${isEnd ? '/' : ''}${id}`;
    const own = reference === 'dataRef' ? textIn(element) || attribute(element, 'equiv-text') : '';
    const code = this.data.get(attribute(element, reference)) || own || this.known.get(key);
    if (code) this.known.set(key, code);
    else this.fault ??= `nothing tells what the inline code <${element.name} id="${id}"> stands for`;
    return { code: code ?? '' };
  }
}

type Content = Pick<ReturnedUnit, 'source' | 'target' | 'state'> & { isUntouched: boolean };

function contentInVersion1(unit: XmlElement, reader: InlineReader): Content {
  const [target] = childrenNamed(unit, 'target');
  const [state, approved] = [attribute(target, 'state'), attribute(unit, 'approved')];
  const isUntouched = state === 'new' || state === 'needs-translation';
  const isDone = ['translated', 'signed-off', 'final'].includes(state);
  return {
    source: joinPieces(reader.read(childrenNamed(unit, 'source')[0])),
    target: reader.read(target),
    state:
      isUntouched || state.startsWith('needs-') ? 'fuzzy' : isDone || approved === 'yes' ? 'translated' : undefined,
    isUntouched,
  };
}

/** A tool may cut a unit into sentences, with the space between them in `<ignorable>`, and may reorder their targets. */
function contentInVersion2(unit: XmlElement, reader: InlineReader): Content {
  const parts = childrenNamed(unit, 'segment', 'ignorable');
  const sources = parts.map((part) => reader.read(childrenNamed(part, 'source')[0]));
  const targets = parts.map((part, index) => {
    const [target] = childrenNamed(part, 'target');
    const isSegment = part.name === 'segment';
    const pieces = target || isSegment ? reader.read(target) : (sources[index] ?? []);
    const isEmpty = joinPieces(pieces).trim() === '';
    return { pieces, isSegment, isEmpty, order: Number(attribute(target, 'order')) || index + 1 };
  });
  const segments = targets.filter(({ isSegment }) => isSegment);
  const isStarted = segments.some(({ isEmpty }) => !isEmpty);
  if (isStarted && segments.some(({ isEmpty }) => isEmpty)) reader.fault = 'only some of its segments are translated';
  const states = childrenNamed(unit, 'segment').map((segment) =>
    attribute(segment, 'subState').endsWith(':fuzzy') ? 'initial' : attribute(segment, 'state'),
  );
  return {
    source: joinPieces(sources.flat()),
    target: isStarted ? targets.sort((a, b) => a.order - b.order).flatMap(({ pieces }) => pieces) : [],
    state: states.includes('initial') ? 'fuzzy' : states.includes('') ? undefined : 'translated',
    isUntouched: states.includes('initial'),
  };
}

function readUnit(unit: XmlElement, file: string): ReturnedUnit {
  const reader = new InlineReader(unit);
  const { source, target, state, isUntouched } = (unit.name === 'unit' ? contentInVersion2 : contentInVersion1)(
    unit,
    reader,
  );
  // Some tools start each target as a copy of its source.
  const isCopy = isUntouched && joinPieces(target) === source;
  return {
    file,
    line: unit.line,
    id: parseUnitId(attribute(unit, 'id')),
    context: attribute(unit, 'resname') || attribute(unit, 'name'),
    source,
    target: isCopy ? [] : target,
    state,
    fault: reader.fault,
  };
}

/** Reads XLIFF 1.2 or 2. */
export function readXliff(bytes: Buffer, file: string): ReturnedPart[] {
  const root = parseXml(bytes, file);
  const files = root?.name === 'xliff' ? childrenNamed(root, 'file') : [];
  const parts = files.map((element) => ({
    file,
    language: attribute(element, 'target-language') || attribute(root, 'trgLang'),
    units: unitsIn(element).map((unit) => readUnit(unit, file)),
  }));
  if (parts.some(({ units }) => units.length > 0)) return parts;
  throw badImport('This XML has no XLIFF units. Import a file that "html-l10n export" wrote.', file);
}
