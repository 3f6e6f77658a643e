import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '@tailrace/basics';
import type { TopicSpec } from '../log.ts';
import { replaceFile, syncFolder, UNFINISHED } from './durable-files.ts';
import { lockFolder } from './folder-lock.ts';
import { Journal } from './journal.ts';
import { Partition } from './partition.ts';
import { Topic } from './topic.ts';
import { checkFormat, corrupt, FORMAT } from './unreadable-journal.ts';

const DESCRIPTION = 'topic.json';
const KEEPS: readonly TopicSpec['keep'][] = ['recent', 'until-trimmed', 'latest-by-key'];

/** The embedded log's files: `topics/NAME/topic.json` and `topics/NAME/PARTITION/OFFSET.log`. */
export class DataFolder {
  private constructor(
    private readonly topicsFolder: string,
    readonly unlock: () => Promise<void>,
  ) {}

  static async lock(folder: string): Promise<DataFolder> {
    const topicsFolder = join(folder, 'topics');
    try {
      if (await mkdir(topicsFolder, { recursive: true })) {
        await syncFolder(folder);
        await syncFolder(dirname(folder));
      }
      return new DataFolder(topicsFolder, await lockFolder(folder));
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `Cannot write to the data folder ${folder}: ${(error as Error).message}`,
      );
    }
  }

  async topicNames(): Promise<string[]> {
    const entries = await readdir(this.topicsFolder, { withFileTypes: true });
    const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
    return names.filter((name) => !name.endsWith(UNFINISHED));
  }

  /** Builds the topic aside and then renames it, so that a crash leaves all of it or none. */
  async create({ name, partitions, keep }: TopicSpec): Promise<Topic> {
    const draft = join(this.topicsFolder, name + UNFINISHED);
    await rm(draft, { recursive: true, force: true });
    for (let index = 0; index < partitions; index++) {
      await mkdir(join(draft, String(index)), { recursive: true });
      await Journal.create(join(draft, String(index)));
    }
    const description = JSON.stringify({ format: FORMAT, partitions, keep });
    await replaceFile(join(draft, DESCRIPTION), `${description}\n`);
    await rename(draft, join(this.topicsFolder, name));
    await syncFolder(this.topicsFolder);
    return this.load(name);
  }

  async load(name: string): Promise<Topic> {
    const folder = join(this.topicsFolder, name);
    const spec = { name, ...(await readDescription(join(folder, DESCRIPTION))) };
    const present = await readdir(folder);
    const partitions: Partition[] = [];
    for (let index = 0; index < spec.partitions; index++) {
      if (!present.includes(String(index))) throw corrupt(folder, `partition ${index} is missing`);
      const { journal, segments } = await Journal.load(join(folder, String(index)));
      await journal.repair();
      await journal.close();
      partitions.push(new Partition(segments, journal));
    }
    return new Topic(spec, partitions);
  }
}

async function readDescription(path: string): Promise<Omit<TopicSpec, 'name'>> {
  let stored: Record<string, unknown>;
  try {
    stored = { ...(JSON.parse(await readFile(path, 'utf8')) as object) };
  } catch (error) {
    throw corrupt(path, (error as Error).message);
  }
  checkFormat(path, stored.format);
  const { partitions } = stored;
  const keep = KEEPS.find((each) => each === stored.keep);
  if (!keep || typeof partitions !== 'number' || partitions < 1) {
    throw corrupt(path, 'it does not describe a topic');
  }
  return { partitions, keep };
}
