import { expect, test } from 'vitest';
import { projectName } from '../../src/dialects/project-name.ts';
import { folderSource } from '../../src/sources/folder.ts';
import { folder } from '../support/files.ts';
import { loaded, source } from '../support/reference.ts';

function nameOf(files, repo?) {
  const hosting = repo && { repo: `https://git.example/${repo}`, branch: 'main', prefix: '', untracked: [] };
  return projectName({ ...folderSource(folder(files)), hosting });
}

test.each([
  ['# JarDB [![CI](ci.svg)](ci) ![MIT][badge]', 'JarDB'],
  ['![](logo.png)\n\n[English](a.md) | [中文](b.md)\n\nJarDB\n=====', 'JarDB'],
  ['<div><h1 align="center"><img src="a.png"> JarDB</h1></div>', 'JarDB'],
  ['# 🫙 jar-db :rocket: - jars at scale', 'jar-db'],
  ["# Welcome to JarDB's documentation!", 'JarDB'],
  ['# Acme Jars Official Website', 'Acme Jars'],
  ['# JarDB v2.1: a store', 'JarDB'],
  ['---\nlayout: home\n---\n## JarDB\n\n### Usage', 'JarDB'],
  ['## Introduction [中文](b.md)\nJarDB is a store of jars.\n\n## Usage', 'JarDB'],
  ['# A store for all your jars\n\n**Jar Store** (JS) is an engine.', 'Jar Store'],
  ['# 简介\n\nJarDB是一个存储罐子的模块。', 'JarDB'],
  ['# Introduction\n\nThis is a store of jars.', undefined],
  ['## Introduction\n     JarDB is a store of jars.', 'JarDB'],
  ['# Getting started', undefined],
  ['# Supported commands', undefined],
  ['# Website\n\nThis website is a static one.', undefined],
  ['# JAR.PUT', undefined],
  ['## Lids\n\n## Labels', undefined],
  ['It keeps all of your jars.\n\n# Lids', undefined],
  ['>'.repeat(120), undefined],
])('a README that opens with %j names %s', (readme, name) => {
  expect(nameOf({ 'README.md': readme })).toBe(name);
});

test.each([
  [
    'website/docusaurus.config.ts',
    "const nav = {\n    title: 'Lids',\n};\nconst c = {\n  title: 'JarDB',\n};",
    'JarDB',
  ],
  [
    'docusaurus.config.js',
    "const c = {\n  title: NAME,\n  footer: {\n    title: 'Lids',\n  },\n};",
    undefined,
  ],
  ['docusaurus.config.js', "const c = {\n  title: 'My Site',\n};", undefined],
  ['mkdocs.yml', 'site_name: JarDB Docs # ours\nemoji: !!python/name:x.y', 'JarDB'],
  ['hugo.toml', "title = 'JarDB | Home'", 'JarDB'],
  ['hugo.toml', "title = 'My New Hugo Site'", undefined],
  ['docs/book.toml', '[book]\ntitle = "The JarDB Manual"', 'JarDB'],
  ['Cargo.toml', '[package]\nname = "jardb"', 'jardb'],
  ['package.json', '{ "name": "@jardb/website" }', 'jardb'],
  ['package.json', '{ "name": "my-website" }', undefined],
  ['package.json', '{ "name": ', undefined],
])('%s with %j names %s', (file, text, name) => {
  expect(nameOf({ [file]: text })).toBe(name);
});

test('a repository names its project, as the README spells it', () => {
  expect(nameOf({}, 'acme/jardb-docs')).toBe('jardb');
  expect(nameOf({}, 'jardb/documentation')).toBe('jardb');
  expect(nameOf({}, 'jardb/jardb.github.io')).toBe('jardb');
  const readme = 'Redis is a fine store. See jardb.example for what JarDB adds.';
  expect(nameOf({ 'README.md': readme }, 'acme/jardb')).toBe('JarDB');
});

test('the name titles the reference and its credit, unless a title is stated', async () => {
  const files = { 'README.md': '# JarDB', LICENSE: 'Copyright 2020 Acme' };
  const overlay = [folder({ 'README.md': '# Patches', 'commands/a.md': 'Ours.' })];
  const { title, credits } = await loaded({ local: source(files), overlay });
  expect([title, credits[0].name]).toEqual(['JarDB', 'JarDB']);
  const stated = source({ ...files, 'commands/_index.md': '---\ntitle: Jar calls\n---\n' });
  expect((await loaded({ local: stated })).title).toBe('Jar calls');
});
